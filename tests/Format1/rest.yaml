format: 1
network: grid.m
horizon: {start: "14:00", periods: 10, minutes: 60, pastHours: 14}

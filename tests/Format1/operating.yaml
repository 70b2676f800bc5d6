# Frozen: soft limits, limits on water, transfers and their like. Do not change it.
format: 1
horizon: {periods: 4, minutes: 30}
network:
  buses: [{number: 1}, {number: 2, load: 40}]
  branches:
  - {name: East, from: 1, to: 2, reactance: 0.1, limit: 30, overloadCost: 12, emergencyLimit: [45, 45, 0, 50]}
  - {name: West, from: 1, to: 2, reactance: 0.2}
  links:
  - {name: Cable, from: 1, to: 2, limit: 10, cost: 0.3}
  - {name: Spare, from: 2, to: 1, limit: 5}
  generators: [{name: Dam, bus: 1, max: 90}]
branches:
  West: {overloadCost: 0, emergencyLimit: 33}
  Spare: {cost: 2}
limits:
- {name: Band, turbined: {top: 1}, spilled: {Top: 0.5}, min: 5, max: [60, 70, 80, 90], periods: [2-3], penalty: 40}
- {name: Level, volumes: {Top: 1, Foot: -1}, min: 2, periods: 4, over: mean}
- {name: Cap, generators: {Dam: 1}, max: 70, over: total, rampUp: 20, rampDown: [9, 9, .inf, 8], initial: 35}
reserves:
- {name: Lowering, generators: [Dam], down: [3, 4, 0, 4], penalty: 6}
- {name: Raising, generators: [Dam], up: 5, sharesRamp: true}
storage:
- {name: Battery, bus: 2, power: 5, energy: 10, cost: 0.5, standingLoss: 0.002}
reservoirs:
- {name: Top, generators: [Dam], initialVolume: 20, waterValue: 9000, maxOutflow: [80, 80, 90, .inf], maxSpill: 0}
- {name: Foot, initialVolume: 4, waterValue: -10}
transfers:
- {name: Canal, from: Top, to: foot, min: -3, max: [8, 8, 9, 9]}
- {name: Pump, from: Foot, to: Top, bus: 2, consumption: 1.25}

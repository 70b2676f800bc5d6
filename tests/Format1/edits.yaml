# Frozen: a day on a network file, with every key but those of a network in place. Do not change it.
format: 1
name: Terça-feira
network: grid.m
branchModel: admittance
horizon: {start: 2026-03-10T22:00:00-03:00, periods: 4, minutes: 90}
objective: {costWeight: 0.5, lossWeight: 30}
deficitCost: 8000
load:
  factors: [0.9, 0.8, 0.7, 0.75]
  areas: {2: &flat [1, 1, 0.5, 0.5]}
  buses: {3: [70, 60, -5, 65]}
generators:
  G7: &slow
    kind: thermal
    rampUp: [5, 5, .inf, 6]
    rampDown: 7
    inService: true
    cost: {constant: 1, linear: [20, 21, 22, 23], quadratic: 0.01}
  g7_2: {<<: *slow, rampDown: 9, min: 12, max: [140, 140, 130, 120], initial: 40, startupLimit: 30, shutdownLimit: 25, startsUp: true}
  G3: {kind: hydro, availability: *flat, energyTarget: -12.5, cost: {points: [[0, 0], [10, 50], [70, 900]]}}
branches:
  L7-3: {limit: [90, 0, 80, 80], resistance: 0.011, reactance: 0.11, tap: 1.01, shift: [0, 1, 2, 3]}
  12-3: {minFlow: -10, maxFlow: 35, minAngle: -5, maxAngle: 15}
  L12-7: {inService: true}
  DC7-12: {limit: 30, minFlow: -2, maxFlow: 28, fixedLoss: 0.25, lossFactor: 0.01, inService: false}
maneuvers:
- {branch: L3-7_2, start: "23:00", end: "01:00"}
- {bus: 90, action: close, periods: [4, 1-2]}
- {generator: g7, start: 2026-03-11T05:30:00Z}
limits:
- {name: Corridor, branches: {L3-12: 1, L7-12: 0.5}, generators: {g3: -1}, buses: {7: 0.18}, min: -20, max: [20, 30, 40, .inf]}
reserves:
- {name: Spinning, generators: [G7, g3], up: 8, minutes: 30}
storage:
- {name: Battery, bus: 12, power: 6, energy: 24, initial: 10, final: 12, chargeEfficiency: 0.95, dischargeEfficiency: 0.9}
reservoirs:
- {name: Upper, generators: [G3], productivity: 0.9, inflow: 40, minOutflow: 10, minVolume: 100, maxVolume: 900,
   initialVolume: 500, finalVolume: 499, downstream: lower, travelHours: 2, priorOutflow: 35}
- {name: Lower, initialVolume: 0}
contingencies: {branches: [L7-3, L12-3], ratingFactor: 1.2}
notes:
- "A note with: a colon"

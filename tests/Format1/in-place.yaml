# Frozen: every key of a network in place. Do not change it.
format: 1
horizon: {periods: 2}
network:
  baseMVA: 50
  buses:
  - {number: 1, name: "true", area: 4, load: 10, shunt: 0.5}
  - {number: 20, inService: false}
  - {number: 3}
  branches:
  - {from: 1, to: 20, circuit: "01", resistance: 0.01, reactance: [0.1, 0.2], tap: 1.05, shift: -2, limit: 40, minAngle: -10, maxAngle: 400}
  - {from: 20, to: 1, circuit: B, reactance: 0, minFlow: 0, maxFlow: 0, inService: false}
  - {name: Tie, from: 3, to: 1, reactance: -0.3}
  generators:
  - {bus: 1, id: A, max: .inf, cost: {points: [[0, 5], [10, 105]]}, inService: false}
  - {bus: 1, kind: hydro, min: -3, max: 30, availability: [0.5, 1], cost: {constant: 2, linear: 3, quadratic: 0.5}, energyTarget: 20}
  - {name: Old mill, bus: 3, max: 9, rampUp: 1, rampDown: 2, initial: 0, startupLimit: 4, shutdownLimit: 5, startsUp: true}
  links:
  - {from: 1, to: 3, limit: 15}
  - {name: Pole 2, from: 3, to: 20, minFlow: 1, maxFlow: [7, 8], fixedLoss: 0.1, lossFactor: 0.03, inService: false}
maneuvers:
- {branch: "1-20:b", action: close, start: "1:00", end: "24:00"}
- {generator: "1:A", action: close, periods: 1}
contingencies: {branches: all}

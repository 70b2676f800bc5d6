format: 1
network:
  buses:
  - {number: 1, load: 50, subsystem: South}
  - {number: 2}
  generators:
  - {name: Falls_1, bus: 1, max: 40, plant: Falls, code: 7, subsystem: North, productivity: 0.9}
  - {name: Falls_2, bus: 2, max: 40}
  branches:
  - {from: 1, to: 2, reactance: 0.1}
generators:
  Falls_2: {plant: Falls, code: 7, subsystem: North, productivity: 0.8}
limits:
- {name: Gentle, generators: {Falls_1: 1}, rampUp: 5, initial: 0, rampPenalty: 3}

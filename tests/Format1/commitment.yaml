format: 1
horizon: {periods: 4, minutes: 30}
network:
  buses: [{number: 1, load: 120}]
  generators:
  - {name: Steam, bus: 1, min: 90, max: 200, cost: {linear: 20}}
  - {name: Open, bus: 1, min: 20, max: 130, cost: {linear: 50}, commit: true, group: Plant 7, handover: true, startCost: 500,
     mustRun: [true, 0, false, 0], committed: [1, 1, 0, 0], minUpHours: 1, minDownHours: 0.5, initialHours: 3, stopCost: 40,
     startTrajectory: [[0.5, 20]], stopTrajectory: [[1, 0]]}
  - {name: Combined, bus: 1, min: 40, max: 150, cost: {linear: 35}, commit: true, group: Plant 8, committed: false}
generators:
  Steam:
    commit: true
    minUpHours: 4
    minDownHours: 2
    initialHours: -6
    startCost: [[2, 800], [8, 1400]]
    stopCost: 100
    startTrajectory: [[0.5, 40], [1, 90]]
    stopTrajectory: [[0.5, 30], [1, 0]]
  Combined: {committed: null, mustRun: false, group: Plant 7, handover: true, initialHours: -1}

# An invented grid on which the solver decides which thermal units run.
# Coal is cheap but slow and dear to start, Gas is in between, and the two peakers start at once.
format: 1
name: commitment
horizon: {start: 2026-03-10T00:00:00-03:00, periods: 24, minutes: 60}

load:
  factors: [0.56, 0.52, 0.50, 0.49, 0.50, 0.54, 0.64, 0.75, 0.83, 0.87, 0.89, 0.89,
            0.87, 0.88, 0.90, 0.90, 0.90, 0.94, 1.00, 0.99, 0.94, 0.84, 0.73, 0.62]

network:
  buses:
    - {number: 1, name: Dam}
    - {number: 2, name: Coast, load: 160}
    - {number: 3, name: City, load: 740}
  branches:
    - {from: 1, to: 2, reactance: 0.08, limit: 250}
    - {from: 1, to: 3, reactance: 0.10, limit: 250}
    - {from: 2, to: 3, reactance: 0.04, limit: 500}
  generators:
    - {name: Dam, bus: 1, kind: hydro, min: 80, max: 380, energyTarget: 6200}
    - {name: Wind, bus: 2, kind: renewable, max: 120,
       availability: [0.9, 0.9, 0.9, 0.8, 0.8, 0.8, 0.7, 0.6, 0.5, 0.4, 0.4, 0.3,
                      0.3, 0.3, 0.3, 0.4, 0.4, 0.4, 0.5, 0.6, 0.7, 0.8, 0.8, 0.9]}
    - {name: Coal, bus: 2, kind: thermal, min: 120, max: 260, cost: {constant: 2000, linear: 110}, rampUp: 70, rampDown: 70, initial: 200,
       commit: true, minUpHours: 8, minDownHours: 8, initialHours: 48, startCost: 40000}
    - {name: Gas, bus: 3, kind: thermal, min: 90, max: 220, cost: {constant: 3000, linear: 190, quadratic: 0.05},
       commit: true, minUpHours: 4, minDownHours: 3, initialHours: -5, startCost: [[3, 6000], [8, 9000]], startTrajectory: [[1, 45], [2, 90]]}
    - {name: Peaker 1, bus: 3, kind: thermal, min: 20, max: 80, cost: {constant: 800, linear: 420}, commit: true, initialHours: -24, startCost: 1500}
    - {name: Peaker 2, bus: 3, kind: thermal, min: 20, max: 80, cost: {constant: 800, linear: 460}, commit: true, initialHours: -24, startCost: 1500}

reserves:
  - {name: Spinning, generators: [Dam, Coal, Gas, Peaker 1, Peaker 2], up: 40}

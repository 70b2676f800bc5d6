# A day on the IEEE 30-bus network: six units of equal cost, 390 MW installed, each with an energy target.
# Loads, impedances and ratings are the figures of Alsac and Stott (IEEE Trans. PAS-93, 1974), as PGLib-OPF v23.07
# lists them (CC BY 4.0). The load curve, the costs, and each unit's size and target are assumed.
format: 1
name: ieee30
horizon: {periods: 24, minutes: 60}

load:
  factors: [0.79, 0.74, 0.72, 0.72, 0.73, 0.78, 0.90, 0.98, 1.05, 1.09, 1.10, 1.09,
            1.08, 1.10, 1.10, 1.10, 1.11, 1.17, 1.295, 1.25, 1.18, 1.11, 0.99, 0.89]

network:
  baseMVA: 100

  # The targets add up to the day's load, 6,820.021 MWh. To change the load, change or drop a target too.
  generators:
    - {bus: 1, kind: hydro, max: 60, cost: {linear: 2, quadratic: 0.01}, energyTarget: 1076.0042}
    - {bus: 2, kind: hydro, max: 60, cost: {linear: 2, quadratic: 0.01}, energyTarget: 1076.0042}
    - {bus: 5, kind: hydro, max: 60, cost: {linear: 2, quadratic: 0.01}, energyTarget: 1076.0042}
    - {bus: 8, kind: thermal, max: 90, cost: {linear: 2, quadratic: 0.01}, energyTarget: 1440}
    - {bus: 11, kind: hydro, max: 60, cost: {linear: 2, quadratic: 0.01}, energyTarget: 1076.0042}
    - {bus: 13, kind: hydro, max: 60, cost: {linear: 2, quadratic: 0.01}, energyTarget: 1076.0042}

  buses:
    - {number: 1}
    - {number: 2, load: 21.7}
    - {number: 3, load: 2.4}
    - {number: 4, load: 7.6}
    - {number: 5, load: 94.2}
    - {number: 6}
    - {number: 7, load: 22.8}
    - {number: 8, load: 30}
    - {number: 9}
    - {number: 10, load: 5.8}
    - {number: 11}
    - {number: 12, load: 11.2}
    - {number: 13}
    - {number: 14, load: 6.2}
    - {number: 15, load: 8.2}
    - {number: 16, load: 3.5}
    - {number: 17, load: 9}
    - {number: 18, load: 3.2}
    - {number: 19, load: 9.5}
    - {number: 20, load: 2.2}
    - {number: 21, load: 17.5}
    - {number: 22}
    - {number: 23, load: 3.2}
    - {number: 24, load: 8.7}
    - {number: 25}
    - {number: 26, load: 3.5}
    - {number: 27}
    - {number: 28}
    - {number: 29, load: 2.4}
    - {number: 30, load: 10.6}

  branches:
    - {from: 1, to: 2, resistance: 0.0192, reactance: 0.0575, limit: 130}
    - {from: 1, to: 3, resistance: 0.0452, reactance: 0.1852, limit: 130}
    - {from: 2, to: 4, resistance: 0.057, reactance: 0.1737, limit: 65}
    - {from: 3, to: 4, resistance: 0.0132, reactance: 0.0379, limit: 130}
    - {from: 2, to: 5, resistance: 0.0472, reactance: 0.1983, limit: 130}
    - {from: 2, to: 6, resistance: 0.0581, reactance: 0.1763, limit: 65}
    - {from: 4, to: 6, resistance: 0.0119, reactance: 0.0414, limit: 90}
    - {from: 5, to: 7, resistance: 0.046, reactance: 0.116, limit: 70}
    - {from: 6, to: 7, resistance: 0.0267, reactance: 0.082, limit: 130}
    - {from: 6, to: 8, resistance: 0.012, reactance: 0.042, limit: 32}
    - {from: 6, to: 9, resistance: 0, reactance: 0.208, limit: 65}
    - {from: 6, to: 10, resistance: 0, reactance: 0.556, limit: 32}
    - {from: 9, to: 11, resistance: 0, reactance: 0.208, limit: 65}
    - {from: 9, to: 10, resistance: 0, reactance: 0.11, limit: 65}
    - {from: 4, to: 12, resistance: 0, reactance: 0.256, limit: 65}
    - {from: 12, to: 13, resistance: 0, reactance: 0.14, limit: 65}
    - {from: 12, to: 14, resistance: 0.1231, reactance: 0.2559, limit: 32}
    - {from: 12, to: 15, resistance: 0.0662, reactance: 0.1304, limit: 32}
    - {from: 12, to: 16, resistance: 0.0945, reactance: 0.1987, limit: 32}
    - {from: 14, to: 15, resistance: 0.221, reactance: 0.1997, limit: 16}
    - {from: 16, to: 17, resistance: 0.0824, reactance: 0.1932, limit: 16}
    - {from: 15, to: 18, resistance: 0.107, reactance: 0.2185, limit: 16}
    - {from: 18, to: 19, resistance: 0.0639, reactance: 0.1292, limit: 16}
    - {from: 19, to: 20, resistance: 0.034, reactance: 0.068, limit: 32}
    - {from: 10, to: 20, resistance: 0.0936, reactance: 0.209, limit: 32}
    - {from: 10, to: 17, resistance: 0.0324, reactance: 0.0845, limit: 32}
    - {from: 10, to: 21, resistance: 0.0348, reactance: 0.0749, limit: 32}
    - {from: 10, to: 22, resistance: 0.0727, reactance: 0.1499, limit: 32}
    - {from: 21, to: 22, resistance: 0.0116, reactance: 0.0236, limit: 32}
    - {from: 15, to: 23, resistance: 0.1, reactance: 0.202, limit: 16}
    - {from: 22, to: 24, resistance: 0.115, reactance: 0.179, limit: 16}
    - {from: 23, to: 24, resistance: 0.132, reactance: 0.27, limit: 16}
    - {from: 24, to: 25, resistance: 0.1885, reactance: 0.3292, limit: 16}
    - {from: 25, to: 26, resistance: 0.2544, reactance: 0.38, limit: 16}
    - {from: 25, to: 27, resistance: 0.1093, reactance: 0.2087, limit: 16}
    - {from: 28, to: 27, resistance: 0, reactance: 0.396, limit: 65}
    - {from: 27, to: 29, resistance: 0.2198, reactance: 0.4153, limit: 16}
    - {from: 27, to: 30, resistance: 0.3202, reactance: 0.6027, limit: 16}
    - {from: 29, to: 30, resistance: 0.2399, reactance: 0.4533, limit: 16}
    - {from: 8, to: 28, resistance: 0.0636, reactance: 0.2, limit: 32}
    - {from: 6, to: 28, resistance: 0.0169, reactance: 0.0599, limit: 32}

# An invented valley: three plants on one river, a city with a gas unit, and a battery.
# Serra stores the water. It takes three hours to reach Cachoeira, and an hour and a half more to reach Foz, which has only a pond.
format: 1
name: river
horizon: {start: 2026-03-10T00:00:00-03:00, periods: 24, minutes: 60}

load:
  factors: [0.62, 0.58, 0.56, 0.55, 0.56, 0.60, 0.69, 0.79, 0.86, 0.89, 0.90, 0.89,
            0.87, 0.88, 0.90, 0.90, 0.90, 0.94, 1.00, 0.99, 0.94, 0.86, 0.77, 0.68]

network:
  buses:
    - {number: 1, name: Serra}
    - {number: 2, name: Cachoeira, load: 30}
    - {number: 3, name: Foz, load: 70}
    - {number: 4, name: City, load: 520}
  branches:
    - {from: 1, to: 2, resistance: 0.004, reactance: 0.04, limit: 200}
    - {from: 2, to: 3, resistance: 0.004, reactance: 0.04, limit: 250}
    - {from: 3, to: 4, resistance: 0.005, reactance: 0.05, limit: 250}
    - {from: 1, to: 4, resistance: 0.010, reactance: 0.10, limit: 200}
  generators:
    - {name: Serra, bus: 1, kind: hydro, max: 260, rampUp: 80, rampDown: 80}
    - {name: Cachoeira, bus: 2, kind: hydro, max: 150}
    - {name: Foz, bus: 3, kind: hydro, max: 100}
    - {name: Gas, bus: 4, kind: thermal, min: 40, max: 280, cost: {linear: 180, quadratic: 0.4}, rampUp: 60, rampDown: 60}

reservoirs:
  - {name: Serra, generators: [Serra], productivity: 0.9, inflow: 190, minOutflow: 60, minVolume: 300, maxVolume: 900, initialVolume: 600,
     downstream: Cachoeira, travelHours: 3, priorOutflow: 190}
  - {name: Cachoeira, generators: [Cachoeira], productivity: 0.5, inflow: 20, minVolume: 18, maxVolume: 22, initialVolume: 20,
     downstream: Foz, travelHours: 1.5, priorOutflow: 210}
  - {name: Foz, generators: [Foz], productivity: 0.3, inflow: 10, minOutflow: 150, minVolume: 4, maxVolume: 5, initialVolume: 4.5}

reserves:
  - {name: Spinning, generators: [Serra, Gas], up: 50, minutes: 30}

storage:
  - {name: Battery, bus: 4, power: 25, energy: 100, initial: 30, chargeEfficiency: 0.95, dischargeEfficiency: 0.95}

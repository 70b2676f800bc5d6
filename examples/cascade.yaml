# An invented cascade of two plants, with a pump that lifts water back, beside a coal and a gas unit.
# Water that is left at the end has a value, so the day decides how much to use. At Lower a hm3 makes 111 MWh, and at Upper 250 more.
format: 1
name: cascade
horizon: {start: 2026-03-10T00:00:00-03:00, periods: 24, minutes: 60}

load:
  factors: [0.44, 0.40, 0.38, 0.37, 0.38, 0.44, 0.56, 0.68, 0.76, 0.79, 0.80, 0.79,
            0.77, 0.78, 0.80, 0.80, 0.82, 0.90, 1.00, 0.99, 0.92, 0.80, 0.66, 0.52]

network:
  buses:
    - {number: 1, name: Upper}
    - {number: 2, name: Lower}
    - {number: 3, name: City, load: 620}
  branches:
    - {from: 1, to: 2, reactance: 0.04, limit: 200}
    - {from: 1, to: 3, reactance: 0.10, limit: 200}
    - {from: 2, to: 3, reactance: 0.05, limit: 250}
  generators:
    - {name: Upper, bus: 1, kind: hydro, max: 160}
    - {name: Lower, bus: 2, kind: hydro, max: 90}
    - {name: Coal, bus: 3, kind: thermal, min: 120, max: 320, cost: {linear: 50, quadratic: 0.04}}
    - {name: Gas, bus: 3, kind: thermal, max: 200, cost: {linear: 140, quadratic: 0.4}}

reservoirs:
  - {name: Upper, generators: [Upper], productivity: 0.9, inflow: 70, minVolume: 100, maxVolume: 300, initialVolume: 200, waterValue: 44000,
     downstream: Lower, travelHours: 2, priorOutflow: 40}
  - {name: Lower, generators: [Lower], productivity: 0.4, inflow: 20, minOutflow: 30, minVolume: 15, maxVolume: 40, initialVolume: 25, waterValue: 13000}

transfers:
  - {name: Pump, from: Lower, to: Upper, max: 60, bus: 2, consumption: 1.15}

# Above 150 m3/s the river floods a ford, at a cost of 30 an hour for each m3/s.
limits:
  - {name: Ford, turbined: {Lower: 1}, spilled: {Lower: 1}, max: 150, penalty: 30}

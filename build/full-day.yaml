# The source of examples/full-day.xlsx: the river example, with something on every sheet.
format: 1
name: full day
network: ../examples/river.yaml
deficitCost: 8000
generators:
  Cachoeira:
    availability: [1, 1, 1, 1, 1, 1, 1, 1, 0.5, 0.5, 0.5, 0.5, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
maneuvers:
- {generator: Foz, start: "01:00", end: "04:00"}
transfers:
- {name: Pump, from: Foz, to: Cachoeira, max: 20, bus: 3, consumption: 0.6}
limits:
- {name: Into the city, branches: {L3-4: 1, L1-4: 1}, max: 330, periods: [18-21], penalty: 400}
- {name: Gas contract, generators: {Gas: 1}, max: 4500, over: total}
contingencies: {branches: [L1-2], ratingFactor: 1.3}

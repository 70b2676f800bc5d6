# The source of examples/modelo.xlsx: the hydrothermal example with Portuguese names.
format: 1
name: amanhã
horizon: {start: 2026-03-10T00:00:00-03:00, periods: 24, minutes: 60}

load:
  factors: [0.66, 0.62, 0.60, 0.59, 0.60, 0.64, 0.72, 0.81, 0.88, 0.92, 0.94, 0.94,
            0.92, 0.94, 0.96, 0.95, 0.93, 0.95, 1.00, 0.99, 0.95, 0.88, 0.80, 0.72]

network:
  buses:
    - {number: 1, name: Represa}
    - {number: 2, name: Salto, load: 40}
    - {number: 3, name: Cidade, load: 520}
    - {number: 4, name: Porto, load: 180}
    - {number: 5, name: Planalto, load: 60}
  branches:
    - {from: 1, to: 2, resistance: 0.002, reactance: 0.02, limit: 500}
    - {from: 2, to: 3, resistance: 0.008, reactance: 0.08, limit: 260}
    - {from: 2, to: 3, resistance: 0.008, reactance: 0.08, limit: 260}
    - {from: 3, to: 4, resistance: 0.003, reactance: 0.03, limit: 300}
    - {from: 1, to: 5, resistance: 0.010, reactance: 0.10, limit: 220}
    - {from: 5, to: 4, resistance: 0.012, reactance: 0.12, limit: 160}
  generators:
    - {name: Represa, bus: 1, kind: hidráulica, min: 60, max: 450, cost: {linear: 4, quadratic: 0.002}, energyTarget: 7200}
    - {name: Salto, bus: 2, kind: hidráulica, min: 30, max: 240, cost: {linear: 5, quadratic: 0.004}, energyTarget: 3800}
    - {name: Gás, bus: 4, kind: térmica, min: 50, max: 300, cost: {linear: 180, quadratic: 0.15}, rampUp: 40, rampDown: 40, initial: 190}
    - {name: Diesel, bus: 3, kind: térmica, max: 150, cost: {linear: 620, quadratic: 0.5}}

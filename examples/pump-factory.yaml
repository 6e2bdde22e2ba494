title: Sales, plant and logistics
description: >-
  Next quarter at a maker of pumps and valves. Orders have outgrown the normal shifts, so someone must pay: in overtime,
  in freight, in stock or in lost sales. Illustrative figures.
parameters:
  pump_orders: 1400
  valve_orders: 4000
  normal_hours: 3000
parties:
  - id: sales
    name: Sales
    level: upper
    goals:
      - id: margin
        name: Margin
        # Prices are net of materials.
        maximize: 210 pumps_sold + 38 valves_sold - plant_cost - freight - 60 pumps_brought - 0.1 stock_value
        unit: €
        weight: 2
      - id: service
        name: Orders filled
        maximize: 100 (pumps_sold + valves_sold) / (pump_orders + valve_orders)
        unit: '%'
        target: 98
        worst: 80
    brief: >-
      You decide how many orders to take. The board looks at the margin first, but customers were promised that 98% of
      their orders would be filled. A pump from the sister plant earns more than one made in overtime.
  - id: plant
    name: Plant
    level: lower
    goals:
      - id: unit_cost
        name: Cost per unit
        minimize: plant_cost / (pumps_made + valves_made)
        unit: € a unit
      - id: overtime
        name: Overtime
        minimize: overtime
        unit: h
        worst: 700
    demands:
      - { on: hours, min: 2800 }
    brief: >-
      You decide what to make. You are judged on the cost per unit, which long runs of valves bring down, and your crews
      are tired of overtime. Below 2,800 hours you would lose a shift, so ask for at least that.
  - id: logistics
    name: Logistics
    level: lower
    minimize: freight + 0.1 stock_value
    unit: €
    demands:
      - { on: pump_stock, min: 120 }
    brief: >-
      You decide how many pumps to bring in from the sister plant. That spares the plant its overtime, but the freight
      is on your budget, and so is the cost of holding stock. You would like 120 pumps in hand for urgent repairs.
variables:
  - { name: pumps_sold, owner: sales, label: Pumps sold, unit: units, min: 900, max: pump_orders, current: 1100 }
  - { name: valves_sold, owner: sales, label: Valves sold, unit: units, min: 2800, max: valve_orders, current: 3400 }
  - { name: pumps_made, owner: plant, label: Pumps made, unit: units, min: 500, max: 1500, current: 1250 }
  - { name: valves_made, owner: plant, label: Valves made, unit: units, min: 2500, max: 5500, current: 3700 }
  - { name: pumps_brought, owner: logistics, label: Pumps brought in, unit: units, max: 600, current: 100 }
measures:
  - { name: hours, formula: 1.5 pumps_made + 0.4 valves_made, label: Hours worked, unit: h }
  - { name: overtime, formula: 'max(0, hours - normal_hours)', label: Overtime, unit: h }
  - { name: plant_cost, formula: 60000 + 40 hours + 55 overtime, label: Plant cost, unit: € }
  - { name: freight, formula: 45 pumps_brought, label: Freight, unit: € }
  - { name: pump_stock, formula: 150 + pumps_made + pumps_brought - pumps_sold, label: Pumps in stock, unit: units }
  - { name: valve_stock, formula: 400 + valves_made - valves_sold, label: Valves in stock, unit: units }
  - { name: stock_value, formula: 180 pump_stock + 45 valve_stock, label: Value of stock, unit: € }
constraints:
  - { name: Working time, rule: hours <= normal_hours + 700 }
  - { name: Pump stock, rule: pump_stock >= 50 }
  - { name: Valve stock, rule: valve_stock >= 200 }
  - { name: Warehouse space, rule: 4 pump_stock + valve_stock <= 2800 }

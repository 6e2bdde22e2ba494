title: Sales and operations plan
description: >-
  Half a year at a manufacturer. At their peak, orders are above what the plants can make in their normal hours.
  Build stock early, work overtime, or turn orders away? Illustrative figures.
sets:
  plant: { lille: Lille, turin: Turin, poznan: Poznań }
  region: { north: North, south: South }
  product: { pump: Pumps, valve: Valves, filter: Filters }
  month: { jan: Jan, feb: Feb, mar: Mar, apr: Apr, may: May, jun: Jun }
parameters:
  # What customers will order, in units.
  orders:
    over: [region, product, month]
    values:
      north:
        pump: [380, 420, 560, 720, 760, 600]
        valve: [1500, 1600, 1900, 2300, 2400, 2000]
        filter: [900, 900, 1000, 1200, 1300, 1100]
      south:
        pump: [300, 380, 520, 640, 560, 420]
        valve: [1100, 1300, 1700, 1900, 1700, 1400]
        filter: [1200, 1300, 1600, 1900, 1800, 1500]
  # What a unit sells for, in €.
  price:
    over: [region, product]
    values:
      north: { pump: 340, valve: 62, filter: 48 }
      south: { pump: 290, valve: 54, filter: 41 }
  # What the materials for a unit cost, in €.
  materials: { over: [product], values: { pump: 150, valve: 24, filter: 19 } }
  # The hours of work in a unit.
  hours_per_unit: { over: [product], values: { pump: 2, valve: 0.5, filter: 0.3 } }
  # The stock at the start, in units.
  opening_stock: { over: [product], values: { pump: 200, valve: 800, filter: 600 } }
  # How the work is split today. A plant with 0 can't make that product.
  share_today:
    over: [plant, product]
    values:
      lille: { pump: 0.6, valve: 0.3, filter: 0 }
      turin: { pump: 0.4, valve: 0.2, filter: 0.5 }
      poznan: { pump: 0, valve: 0.5, filter: 0.5 }
  # The hours that a plant can work in a month without overtime.
  normal_hours: { over: [plant], values: { lille: 1600, turin: 1350, poznan: 1100 } }
  # The cost of a normal hour, in €.
  hourly_wage: { over: [plant], values: { lille: 46, turin: 42, poznan: 34 } }
  # What a plant costs in a month even when it is idle, in €.
  monthly_overhead: { over: [plant], values: { lille: 38000, turin: 31000, poznan: 19000 } }
  # What an hour of overtime costs on top, as a share of the wage.
  overtime_premium: 0.5
  # The most overtime, as a share of the normal hours.
  most_overtime: 0.3
  # The least work that a plant is given, as a share of its normal hours. It must be above 0.
  least_load: 0.5
  # The cost of holding stock for a month, as a share of its value.
  monthly_holding_cost: 0.02
  # The share of the orders that today's plan fills.
  filled_today: 0.85
  # The margin that head office would count as 0% satisfaction, in €. It must be below the best that your plan can earn.
  failed_margin: 300000
parties:
  - id: office
    name: Head office
    weight: 2
    maximize: margin
    unit: € margin
    worst: failed_margin
    brief: >-
      You decide how much stock to carry, and answer to the board for the margin. Stock that is built in the quiet months
      saves overtime and orders at the peak. You would give work to the cheapest plant, and goods to the dearest market.
  - each: region
    reportsTo: office
    maximize: orders_filled
    unit: '% of orders'
    target: 98
    worst: 75
    demands:
      - { on: 'sum(sales - 0.8 orders, product)', min: 0 }
    brief: >-
      You decide which orders to take, and are judged on the share that you fill. At the peak you compete with the other
      regions for what the plants can make. Customers leave after one bad month, so ask for at least 80% in each.
  - each: plant
    reportsTo: office
    minimize: overtime_share
    unit: '% overtime'
    worst: max(1, 100 most_overtime / (1 + most_overtime))
    brief: >-
      You decide what to make, and your crews are tired of overtime. An even load suits you, so offer to build stock in the
      quiet months. The other plants would like you to take the peak.
variables:
  - name: make
    label: Production
    over: [plant, product, month]
    owner: plant
    where: share_today
    unit: units
    current: filled_today sum(orders, region) share_today / sum(share_today, plant)
  - name: sales
    label: Sales
    over: [region, product, month]
    owner: region
    unit: units
    max: orders
    current: filled_today orders
  - name: stock
    label: Stock
    over: [product, month]
    owner: office
    unit: units
    current: opening_stock
measures:
  - { name: load, label: Hours worked, unit: h, formula: 'sum(hours_per_unit make, product)' }
  - { name: overtime, label: Overtime, unit: h, formula: 'max(0, load - normal_hours)' }
  - name: overtime_share
    label: Share of overtime
    unit: '%'
    formula: 100 sum(overtime, month) / sum(load, month)
  - name: plant_cost
    label: Wages and overhead
    unit: €
    formula: sum(monthly_overhead + hourly_wage (load + overtime_premium overtime), month)
  - { name: revenue, label: Revenue, unit: €, formula: 'sum(price sales, product, month)' }
  - name: orders_filled
    label: Orders filled
    unit: '%'
    formula: 100 revenue / sum(price orders, product, month)
  - { name: stock_value, label: Value of stock, unit: €, formula: 'sum(materials stock, product)' }
  - name: margin
    label: Margin
    unit: €
    formula: sum(revenue) - sum(materials make) - sum(plant_cost) - monthly_holding_cost sum(stock_value)
constraints:
  - name: Working time
    rule: least_load normal_hours <= load <= (1 + most_overtime) normal_hours
  - name: Stock balance
    rule: stock = previous(stock, month, opening_stock) + sum(make, plant) - sum(sales, region)
  - name: Stock ends as it began
    rule: sum(make, plant, month) = sum(sales, region, month)

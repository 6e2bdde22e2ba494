title: Supplier and retailer
description: >-
  A coffee roaster and a supermarket chain agree a season's prices, orders and promotion. Each would like the other's
  margin, and both lose if the coffee stays on the shelf. Illustrative figures.
parties:
  - id: supplier
    name: Supplier
    level: upper
    # A euro a kilogram on a tonne is one k€.
    maximize: (blend_price - 5) blend_order + (origin_price - 9) origin_order - promotion
    unit: k€ profit
    walkAway: 880
    brief: >-
      You roast the coffee, at €5 a kilogram for the house blend and €9 for the single origin. You set both wholesale
      prices and pay for the promotion. High prices earn you nothing unless the retailer orders. Below your walk-away
      you would do better to give the roaster's time to another customer.
  - id: retailer
    name: Retailer
    level: lower
    # The shelf price falls with the amount to be sold, and rises with promotion.
    maximize: (16 - 0.03 blend_order + 0.01 promotion - blend_price) blend_order + (26 - 0.1 origin_order - origin_price) origin_order
    unit: k€ profit
    walkAway: 750
    brief: >-
      You decide how much of each coffee to order. To sell more you must cut the shelf price, so a large order pays only
      at a low wholesale price. The supplier's promotion lets you charge more for the house blend. A rival roaster has made
      you an offer, and what it is worth is your walk-away.
variables:
  - {
      name: blend_price,
      owner: supplier,
      label: Wholesale price of house blend,
      unit: €/kg,
      min: 7,
      max: 11,
      prefer: [8, 10],
    }
  - {
      name: origin_price,
      owner: supplier,
      label: Wholesale price of single origin,
      unit: €/kg,
      min: 12,
      max: 18,
      prefer: [14, 17],
    }
  - { name: promotion, owner: supplier, label: Promotion, unit: k€, max: 80, prefer: [10, 60] }
  - { name: blend_order, owner: retailer, label: Order of house blend, unit: t, min: 40, max: 200, prefer: [100, 170] }
  - { name: origin_order, owner: retailer, label: Order of single origin, unit: t, min: 10, max: 90, prefer: [40, 70] }
constraints:
  - { name: Roasting capacity, rule: blend_order + 1.5 origin_order <= 270 }
  - { name: Shelf space, rule: blend_order + origin_order <= 240 }
  - { name: Premium over the blend, rule: origin_price >= blend_price + 4, owner: supplier }

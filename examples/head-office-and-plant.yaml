title: Head office and plant
description: >-
  Next year's plan for one factory. Head office wants the sales that bring the most profit; the plant is judged on its
  costs, which climb steeply when the line runs flat out. Illustrative figures.
parties:
  - id: office
    name: Head office
    level: upper
    # Margins fall as more is sold. A euro a tonne on a thousand tonnes is one k€.
    maximize: (450 - 3 standard) standard + (850 - 12 premium) premium - investment - 45 overtime - 400 outsourced - 9000
    unit: k€ profit
    walkAway: 15500
    brief: >-
      You answer to the board for group profit. You set the two sales targets and the investment in the line. Premium
      earns the most, but takes twice the line time, and you pay dearly for whatever the plant outsources. You have
      promised the board a profit, and won't sign for less: that is your walk-away.
  - id: plant
    name: Plant
    level: lower
    minimize: 20 standard + 0.2 standard^2 + 30 premium + premium^2 + 30 overtime + 2 overtime^2 + 0.5 outsourced^2 - 15 outsourced + 6 (20 - maintenance)^2 - 0.3 investment
    unit: k€ cost
    walkAway: 2700
    brief: >-
      You are judged on the plant's running costs. You decide overtime, maintenance and how much to outsource. High
      volumes and skipped maintenance bring breakdowns, which you pay for. Outsourcing comes out of head office's budget,
      and new equipment would make life easier. Above your walk-away you would break your cost ceiling, and you would rather
      take the dispute to the board.
variables:
  - { name: standard, owner: office, label: Standard product, unit: kt, min: 30, max: 70, prefer: [44, 60] }
  - { name: premium, owner: office, label: Premium product, unit: kt, min: 8, max: 35, prefer: [18, 30] }
  - { name: investment, owner: office, label: Investment in the line, unit: k€, max: 1000, prefer: [0, 1000] }
  - { name: overtime, owner: plant, label: Overtime, unit: thousand h, max: 25, prefer: [0, 10] }
  - { name: maintenance, owner: plant, label: Planned maintenance, unit: thousand h, min: 4, max: 20, prefer: [12, 20] }
  - { name: outsourced, owner: plant, label: Outsourced production, unit: kt, max: 15, prefer: [1, 12] }
constraints:
  - { name: Line hours, rule: 2 (standard - outsourced) + 4 premium + maintenance <= 170 + overtime + 0.01 investment }
  - { name: Signed contracts, rule: standard + premium >= 50 }
  - { name: Quality of outsourcing, rule: outsourced <= 0.3 standard }
  - { name: Wear from overtime, rule: maintenance >= 4 + 0.3 overtime }

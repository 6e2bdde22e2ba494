title: Lease a second line?
description: >-
  A pump maker has more orders than its one line can fill. It can lease a second line for the year, or stretch the first
  with overtime and temporary staff. There is no half lease. Illustrative figures.
parties:
  - id: office
    name: Head office
    level: upper
    # Each further pump sells for a little less. Head office pays the lease, and a share of the extra labour.
    maximize: (1.3 - 0.0004 pumps) pumps - 110 lease - 0.02 overtime - 8 temps - 0.6 late - 300
    unit: k€ profit
    walkAway: 598
    brief: >-
      You set how many pumps to sell, and whether to sign the lease. It costs 110 k€ of your profit, while most of the cost
      of stretching the old line falls on the plant. But a plant that is pushed too far delivers late, and you pay the penalties.
      You could simply order the plant to cope, so a deal must earn you a little more than that: your walk-away.
  - id: plant
    name: Plant
    level: lower
    minimize: (0.12 - 0.04 lease) pumps + 0.03 overtime + 0.00008 overtime^2 + 12 temps + 5 temps^2 + 0.15 late + 0.001 late^2
    unit: k€ cost
    walkAway: 190
    brief: >-
      You decide overtime, how many temporary staff to hire, and how many pumps go out late. Overtime and staff get dearer the
      more you use. A second line is cheaper to run, and head office would pay for it. It needs one temporary operator.
      Your budget is your walk-away, and you won't sign a plan that costs more.
variables:
  - { name: pumps, owner: office, label: Pumps to build, type: integer, min: 800, max: 1500, prefer: [1100, 1500] }
  - { name: lease, owner: office, label: Lease the second line, type: binary }
  - { name: overtime, owner: plant, label: Overtime, unit: hours, max: 1500, prefer: [0, 800] }
  - { name: temps, owner: plant, label: Temporary staff, unit: people, type: integer, max: 6, prefer: [0, 4] }
  - { name: late, owner: plant, label: Pumps delivered late, type: integer, max: 150 }
constraints:
  - { name: Line hours, rule: 5 (pumps - late) <= 3800 + overtime + 350 temps + 2200 lease }
  - { name: Crew for the second line, rule: temps >= lease }

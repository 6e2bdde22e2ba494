title: A budget among units
description: >-
  Next year's budget of a city's services. There is 4% more to spend, and the units have asked for about 20% more. With no
  agreement, every line grows alike. The council and the units don't rank the activities in the same way. Illustrative
  figures, in thousands of euros.
sets:
  unit: { schools: Schools, care: Elderly care, roads: Roads, culture: Culture }
  activity: { staff: Staff, upkeep: Upkeep, equipment: Equipment, projects: New projects }
parameters:
  # This year's spending, in k€.
  spent_this_year:
    over: [unit, activity]
    values:
      schools: { staff: 5200, upkeep: 900, equipment: 450, projects: 250 }
      care: { staff: 3900, upkeep: 400, equipment: 300, projects: 100 }
      roads: { staff: 800, upkeep: 1700, equipment: 500, projects: 600 }
      culture: { staff: 700, upkeep: 300, equipment: 100, projects: 200 }
  # What each unit has asked for, in k€.
  requested:
    over: [unit, activity]
    values:
      schools: { staff: 5800, upkeep: 1200, equipment: 650, projects: 450 }
      care: { staff: 4600, upkeep: 480, equipment: 420, projects: 250 }
      roads: { staff: 880, upkeep: 2200, equipment: 620, projects: 800 }
      culture: { staff: 780, upkeep: 380, equipment: 140, projects: 350 }
  # What a euro on each activity is worth to its unit, from 1 to 5.
  value_to_unit:
    over: [unit, activity]
    values:
      schools: { staff: 5, upkeep: 2, equipment: 3, projects: 2 }
      care: { staff: 5, upkeep: 2, equipment: 4, projects: 1 }
      roads: { staff: 3, upkeep: 4, equipment: 2, projects: 5 }
      culture: { staff: 4, upkeep: 2, equipment: 1, projects: 5 }
  # What it is worth to the council, from 1 to 5.
  value_to_council:
    over: [unit, activity]
    values:
      schools: { staff: 3, upkeep: 5, equipment: 2, projects: 4 }
      care: { staff: 4, upkeep: 3, equipment: 3, projects: 5 }
      roads: { staff: 2, upkeep: 5, equipment: 2, projects: 1 }
      culture: { staff: 2, upkeep: 3, equipment: 1, projects: 2 }
  # The share of today's spending that contracts have already committed.
  committed: { over: [activity], values: { staff: 0.95, upkeep: 0.7, equipment: 0.5, projects: 0.2 } }
  # How much more there is to spend, as a share. For a cut, make it negative.
  growth: 0.04
  # The reserve that would fully satisfy the council, as a share of this year's spending. It must be above 0.
  wanted_reserve: 0.02
parties:
  - id: council
    name: Council
    weight: 2
    goals:
      - { id: priorities, name: Priorities funded, maximize: priorities_funded, unit: '%', weight: 3 }
      - { id: reserve, name: Reserve, maximize: reserve, unit: k€, target: wanted_reserve sum(spent_this_year), worst: 0 }
    brief: >-
      You decide each unit's budget, but not how it is spent. You have promises to voters to keep, and would
      like to keep something in reserve. Offer a larger budget to a unit that will spend it on your priorities.
  - each: unit
    reportsTo: council
    maximize: needs_met
    unit: '% of needs'
    demands:
      - { on: above_floor, min: 0 }
    brief: >-
      You decide how to spend your budget, and want as much as you can get of what you asked for, with what matters most
      first. The council ranks things differently. Find out what it would pay for, and what you can spare in return.
variables:
  - name: budget
    label: Budget
    over: [unit]
    owner: council
    unit: k€
    current: (1 + growth) sum(spent_this_year, activity)
  - name: spend
    label: Spending
    over: [unit, activity]
    owner: unit
    unit: k€
    min: min(committed spent_this_year, requested)
    max: requested
    current: (1 + growth) spent_this_year
measures:
  - name: needs_met
    label: Needs met
    unit: '%'
    formula: 100 sum(value_to_unit spend, activity) / sum(value_to_unit requested, activity)
  - name: priorities_funded
    label: Priorities funded
    unit: '%'
    formula: 100 sum(value_to_council spend) / sum(value_to_council requested)
  # A unit's floor is 2% below this year, less its share of any cut, and never above its request.
  - name: above_floor
    label: Budget above its floor
    unit: k€
    formula: budget - min(0.98 min(1, 1 + growth) sum(spent_this_year, activity), sum(requested, activity))
  - { name: reserve, label: Reserve, unit: k€, formula: (1 + growth) sum(spent_this_year) - sum(budget) }
constraints:
  - { name: Spends its budget, rule: 'sum(spend, activity) = budget' }
  - { name: No deficit, rule: reserve >= 0 }

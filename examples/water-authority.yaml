title: Water authority and three districts
description: >-
  A dry year. The authority shares one reservoir between three districts, the river and next year's reserve, and each
  district decides how to use and add to its share. One hm³ is a million cubic metres. Illustrative figures.
parties:
  - id: authority
    name: Water authority
    level: upper
    # The worth of the river and the reserve, with fees, less the damage that pumping does to the aquifer.
    maximize: 2 river - 0.01 river^2 + 1.5 reserve - 0.005 reserve^2 + 0.2 (city_share + valley_share + coast_share) - 0.6 (city_wells + valley_wells + coast_wells)
    unit: M€
    walkAway: 190
    brief: >-
      You look after the whole basin. You set each district's share, the flow left in the river and the reserve for next
      year. Squeeze the districts too hard and they will pump the aquifer, which you also have to protect. Below your
      walk-away the ministry would step in.
  - id: city
    name: City district
    level: lower
    maximize: 3 city_homes - 0.02 city_homes^2 + 0.8 city_farms - 0.03 city_farms^2 + 2 city_industry - 0.03 city_industry^2 - 0.2 city_share - 0.5 city_wells - 0.01 city_wells^2 - 0.7 city_reuse - 0.02 city_reuse^2
    unit: M€
    walkAway: 92
    brief: >-
      You supply a growing city. Homes matter most to you, and you can recycle more than the others, at a price.
      You decide how your water is used, and how much to pump and recycle.
      The council won't ratify less than your walk-away.
  - id: valley
    name: Valley district
    level: lower
    maximize: 3 valley_homes - 0.1 valley_homes^2 + 1.5 valley_farms - 0.007 valley_farms^2 + 1.4 valley_industry - 0.08 valley_industry^2 - 0.2 valley_share - 0.2 valley_wells - 0.01 valley_wells^2 - 0.9 valley_reuse - 0.05 valley_reuse^2
    unit: M€
    walkAway: 65
    brief: >-
      You speak for the farms of the valley. They can use all the water they get, and your wells are cheap to pump.
      You decide how your water is used, and how much to pump and recycle.
      Below your walk-away orchards would be lost for good, and the farmers would go to court.
  - id: coast
    name: Coast district
    level: lower
    maximize: 3 coast_homes - 0.05 coast_homes^2 + 1 coast_farms - 0.02 coast_farms^2 + 2.4 coast_industry - 0.025 coast_industry^2 - 0.2 coast_share - 0.4 coast_wells - 0.01 coast_wells^2 - 0.8 coast_reuse - 0.03 coast_reuse^2
    unit: M€
    walkAway: 70
    brief: >-
      You supply a port and its factories. Pumping draws salt into your wells, so you depend on the reservoir.
      You decide how your water is used, and how much to pump and recycle.
      Below your walk-away the largest factory would leave.
variables:
  - { name: city_share, owner: authority, label: Share for the city, unit: hm³, min: 30, max: 110, prefer: [50, 80] }
  - {
      name: valley_share,
      owner: authority,
      label: Share for the valley,
      unit: hm³,
      min: 30,
      max: 110,
      prefer: [45, 75],
    }
  - { name: coast_share, owner: authority, label: Share for the coast, unit: hm³, min: 30, max: 110, prefer: [40, 65] }
  - { name: river, owner: authority, label: Flow left in the river, unit: hm³, min: 25, max: 90, prefer: [62, 80] }
  - { name: reserve, owner: authority, label: Reserve for next year, unit: hm³, min: 20, max: 120, prefer: [72, 100] }
  - { name: city_homes, owner: city, label: City homes, unit: hm³, min: 30, max: 70, prefer: [48, 70] }
  - { name: city_farms, owner: city, label: City farms, unit: hm³, min: 2, max: 12 }
  - { name: city_industry, owner: city, label: City industry, unit: hm³, min: 10, max: 32 }
  - { name: city_wells, owner: city, label: City groundwater, unit: hm³, max: 25 }
  - { name: city_reuse, owner: city, label: City recycled water, unit: hm³, max: 20 }
  - { name: valley_homes, owner: valley, label: Valley homes, unit: hm³, min: 6, max: 14 }
  - { name: valley_farms, owner: valley, label: Valley farms, unit: hm³, min: 30, max: 100, prefer: [55, 100] }
  - { name: valley_industry, owner: valley, label: Valley industry, unit: hm³, min: 2, max: 8 }
  - { name: valley_wells, owner: valley, label: Valley groundwater, unit: hm³, max: 25 }
  - { name: valley_reuse, owner: valley, label: Valley recycled water, unit: hm³, max: 8 }
  - { name: coast_homes, owner: coast, label: Coast homes, unit: hm³, min: 12, max: 28 }
  - { name: coast_farms, owner: coast, label: Coast farms, unit: hm³, min: 6, max: 24 }
  - { name: coast_industry, owner: coast, label: Coast industry, unit: hm³, min: 15, max: 46, prefer: [27, 46] }
  - { name: coast_wells, owner: coast, label: Coast groundwater, unit: hm³, max: 10 }
  - { name: coast_reuse, owner: coast, label: Coast recycled water, unit: hm³, max: 15 }
constraints:
  - { name: Reservoir, rule: city_share + valley_share + coast_share + river + reserve <= 290, owner: authority }
  - { name: City supply, rule: city_homes + city_farms + city_industry <= city_share + city_wells + city_reuse }
  - {
      name: Valley supply,
      rule: valley_homes + valley_farms + valley_industry <= valley_share + valley_wells + valley_reuse,
    }
  - { name: Coast supply, rule: coast_homes + coast_farms + coast_industry <= coast_share + coast_wells + coast_reuse }
  - { name: City waste water, rule: city_reuse <= 0.25 (city_homes + city_industry) }
  - { name: Valley waste water, rule: valley_reuse <= 0.25 (valley_homes + valley_industry) }
  - { name: Coast waste water, rule: coast_reuse <= 0.25 (coast_homes + coast_industry) }

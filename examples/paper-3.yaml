title: 'Example 3: two costs to cut'
description: >-
  The third example of Pramanik and Dey (2011). Both levels minimise a cost, and have to meet a requirement between
  them.
parties:
  - { id: uldm, name: Upper level, level: upper, minimize: 3 x1^2 + 4 x2^2 - 2 x1 - 2 x2 }
  - { id: lldm, name: Lower level, level: lower, minimize: 5 x1^2 + 2 x2^2 - x1 - 2 x2 }
variables:
  - { name: x1, owner: uldm, prefer: [0.55, 1.5] }
  - { name: x2, owner: lldm, prefer: [0.5, 1.2] }
constraints:
  - { name: Requirement, rule: 2 x1 + x2 >= 2 }
  - { name: Capacity, rule: x1 + 3 x2 <= 7 }

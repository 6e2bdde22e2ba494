title: 'Example 1: two concave goals'
description: >-
  The first example of Pramanik and Dey (2011). Each level gains less and less from more, and both draw on the same
  three resources. A good first negotiation.
parties:
  - { id: uldm, name: Upper level, level: upper, maximize: 6 x1 + 3 x2 - x1^2 - x2^2 }
  - { id: lldm, name: Lower level, level: lower, maximize: x1 + 5 x2 - x2^2 }
variables:
  - { name: x1, owner: uldm, prefer: [1.5, 3] }
  - { name: x2, owner: lldm, prefer: [0.25, 3] }
constraints:
  - { name: Resource A, rule: x1 + x2 <= 5 }
  - { name: Resource B, rule: 3 x1 + 2 x2 <= 9 }
  - { name: Resource C, rule: 2 x1 + x2 <= 6 }

title: 'Example 2: opposite corners'
description: >-
  The second example of Pramanik and Dey (2011), with one misprinted constraint corrected. Each level does best at its
  own extreme, so a compromise costs both dearly.
parties:
  - { id: uldm, name: Upper level, level: upper, maximize: x1 + 2 x1^2 - (x2 - 2)^2 }
  - { id: lldm, name: Lower level, level: lower, maximize: (x1 - 2)^2 + x2^2 }
variables:
  - { name: x1, owner: uldm, prefer: [3, 5] }
  - { name: x2, owner: lldm, prefer: [2, 6] }
constraints:
  - { name: Largest total, rule: x1 + x2 <= 6 }
  - { name: Smallest total, rule: x1 + x2 >= 2 }
  - { name: Lead of x2, rule: x2 - x1 <= 2 }
  - { name: Lead of x1, rule: x1 - x2 <= 2 }

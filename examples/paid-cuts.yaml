title: Paid cuts in a shared resource
description: >-
  A dry summer on one river. Its users must draw less, and the authority pays one price for all the water that they give
  up. With no agreement, everyone cuts by the same share. Illustrative figures, in megalitres (ML) and euros.
sets:
  user: { orchards: Orchards, dairy: Dairy farms, mill: Paper mill, town: Town }
  month: { jun: Jun, jul: Jul, aug: Aug }
parameters:
  # What each user draws in a normal year, in ML.
  usual_use:
    over: [user, month]
    values:
      orchards: [900, 1300, 1200]
      dairy: [1400, 1600, 1500]
      mill: [800, 800, 600]
      town: [1000, 1200, 1100]
  # What the river lacks, in ML.
  shortage: { over: [month], values: [500, 1200, 1100] }
  # The deepest cut that a user can make, as a share of its usual use.
  deepest_cut: { over: [user], values: { orchards: 0.3, dairy: 0.5, mill: 0.4, town: 0.3 } }
  # What a user loses on the first ML that it gives up, in €.
  first_loss: { over: [user], values: { orchards: 180, dairy: 60, mill: 140, town: 40 } }
  # What it loses on the last ML of its deepest cut, in €.
  last_loss: { over: [user], values: { orchards: 800, dairy: 360, mill: 420, town: 600 } }
  # What the authority pays for each ML, in €.
  price: 180
  # What the authority could release from its reservoir, in ML.
  reservoir: 1000
  # The share of the reservoir that it releases if there is no agreement.
  released_today: 0.4
  # The share of the shortage that this covers.
  covered_today: min(1, released_today reservoir / sum(shortage))
parties:
  - id: authority
    name: River authority
    weight: 2
    goals:
      - { id: loss, name: Loss to the valley, minimize: sum(loss), unit: €, weight: 2 }
      - { id: kept, name: Water kept, maximize: kept, unit: ML }
    brief: >-
      You decide what to release from the reservoir, and the users' cuts must cover the rest of the shortage. You want the
      cuts to fall where they do the least harm, and to keep water in hand in case the autumn is dry too.
  - each: user
    reportsTo: authority
    maximize: payment - loss
    unit: € net
    # Its outcome at the deepest cut, but always a loss, so that it is worse than cutting nothing.
    worst: min(-1, sum(deepest_cut usual_use, month) (price - (first_loss + last_loss) / 2))
    brief: >-
      You decide how much to give up in each month. Each further megalitre costs you more than the last, so cutting pays
      only up to a point. Offer that much, and try to leave the rest to the other users and the reservoir.
variables:
  - name: cut
    label: Cut
    over: [user, month]
    owner: user
    where: deepest_cut usual_use
    unit: ML
    max: deepest_cut usual_use
    current: (1 - covered_today) shortage usual_use / sum(usual_use, user)
  - name: release
    label: Release
    over: [month]
    owner: authority
    unit: ML
    current: covered_today shortage
measures:
  - { name: payment, label: Payment, unit: €, formula: 'price sum(cut, month)' }
  - name: loss
    label: Loss
    unit: €
    formula: sum(first_loss cut + (last_loss - first_loss) cut^2 / (2 deepest_cut usual_use), month)
  - { name: kept, label: Water kept, unit: ML, formula: reservoir - sum(release) }
constraints:
  - { name: Shortage covered, rule: 'sum(cut, user) + release = shortage' }
  - { name: Reservoir, rule: kept >= 0 }

# Two breweries deliver to six wholesalers. The lanes have a carrier and a length, but
# no price: each carrier's rate card charges a fee for each pallet and a rate for each
# kilometre, by bands of distance. What is the cheapest plan, and what does each carrier earn?
#
# Try --set fuel=0.25 for dearer diesel, or --set longest=400 for a limit that cannot be kept.
version: 1
params:
  fuel: 0.08      # the surcharge on road freight
  longest: 700    # km
stages:
  - {id: sites, use: read-table, with: {path: sites.csv}}
  - {id: rates, use: read-table, with: {path: rates.csv}}
  - {id: lanes, use: read-table, with: {path: lanes.csv}}

  - use: join
    from: [lanes, rates]
    with:
      keys: carrier
      where: km > over_km and km <= up_to_km
  - use: filter
    with:
      where: km <= ${longest}
  - id: priced
    use: derive
    with:
      set:
        surcharge: if(mode == "road", ${fuel}, 0)
        cost: round((fee + km * rate) * (1 + surcharge), 2)

  - {use: build, from: [priced, sites], with: {supply: at-most}}
  - {id: plan, use: min-cost-flow}

  - {use: take, with: {table: arcs}}
  - {id: used, use: filter, with: {where: flow > 0}}
  - id: loads
    use: select
    with: {columns: [from, to, carrier, km, cost, flow], rename: {flow: pallets}}
  - use: group
    from: used
    with:
      by: carrier
      totals:
        pallets: sum(flow)
        spend: sum(flow * cost)
        per pallet: round(spend / pallets, 2)
  - {id: carriers, use: select, with: {sort: -spend}}

  - {use: write, from: [carriers, loads], with: {path: plan.xlsx}}
  - {use: report, from: [carriers, plan], with: {path: report.html, title: Beer by carrier}}

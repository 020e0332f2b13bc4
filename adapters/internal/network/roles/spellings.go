package roles

// spelling has the headers that stand for a field besides its key, each as [Fold] leaves it.
type spelling struct {
	names []string
	// vague names count only where no column has one of the others.
	vague []string
	// telltales are words that only suggest the field, in a header such as "Max pallets" or "Ship from".
	telltales []string
	// onlyWhenNamed says that no header gives the meaning, not even the key, since it often means something else.
	onlyWhenNamed bool
}

var capacityNames = []string{"capacity", "cap", "capacities", "maxcapacity", "maximumcapacity", "upperbound"}

// spellings are by the key of the field. A field that is missing here goes by its key alone.
var spellings = map[string]spelling{
	"from": {
		names: []string{"source", "origin", "src", "fromnode", "sourcenode", "originnode", "nodefrom"},
		vague: []string{
			"fromid", "sourceid", "originid", "fromnodeid", "tail",
			"start", "startnode", "orig", "u", "node1", "initnode", "startid",
		},
		telltales: []string{"from", "origin", "source", "src"},
	},
	"to": {
		names: []string{"target", "destination", "dest", "dst", "tonode", "targetnode", "destinationnode", "nodeto"},
		vague: []string{
			"toid", "targetid", "destinationid", "tonodeid", "head",
			"end", "endnode", "sink", "tgt", "v", "node2", "termnode", "endid",
		},
		telltales: []string{"to", "destination", "target", "dest", "dst"},
	},
	"lower": {
		names:     []string{"lowerbound", "minflow", "minimumflow"},
		vague:     []string{"min", "minimum", "lb", "low", "lowerlimit", "mincapacity"},
		telltales: []string{"min", "minimum"},
	},
	"capacity": {
		names:     capacityNames,
		vague:     []string{"upper", "max", "maximum", "ub", "maxflow", "maximumflow", "upperlimit"},
		telltales: []string{"max", "maximum", "limit", "capacity"},
	},
	"cost": {
		names:     []string{"unitcost", "weight", "costs", "costperunit"},
		vague:     []string{"price", "unitprice"},
		telltales: []string{"cost", "price"},
	},
	"reverse-capacity": {
		names: []string{
			"reversecap", "caprev", "backcapacity", "revcapacity", "revcap", "capacityreverse",
			"capacityrev", "backwardcapacity", "capacitybackward",
		},
	},
	"reverse-cost": {
		names: []string{"revcost", "rcost", "costreverse", "costrev", "backwardcost", "costbackward"},
	},
	"directed": {names: []string{"isdirected"}},
	"id": {
		names: []string{"node", "nodeid"},
		vague: []string{"name", "nodename", "nodes", "vertex", "location", "site", "city"},
	},
	"supply": {
		names:     []string{"supplies", "netsupply"},
		vague:     []string{"balance"},
		telltales: []string{"supply", "stock", "inventory", "available"},
	},
	"demand": {
		names:     []string{"demands", "netdemand"},
		telltales: []string{"demand", "orders", "required", "requirement"},
	},
	"node-capacity": {
		names:     capacityNames,
		vague:     []string{"throughput"},
		telltales: []string{"max", "maximum", "limit", "capacity"},
	},
	"supply-cost":   {names: costNames("supply")},
	"handling-cost": {names: costNames("handling")},
	"shortage-cost": {
		names: costNames("shortage"),
		vague: []string{
			"shortagepenalty", "shortfallcost", "stockoutcost", "lostsalecost", "lostsalescost", "unmetdemandcost",
		},
	},
	"surplus-cost": {onlyWhenNamed: true},
	"priority":     {onlyWhenNamed: true},
}

// costNames returns the other ways to write "THING cost".
func costNames(thing string) []string {
	return []string{
		thing + "costs", thing + "costperunit", thing + "unitcost", "unit" + thing + "cost", "costof" + thing,
	}
}

package roles

// stockKeys has the keys of the columns of nodes that the stage periods reads, by their folded headers.
var stockKeys = keysByName(map[string][]string{
	"holding-cost":  append(costNames("holding"), "holdcost", "carryingcost", "storagecost", "inventorycost"),
	"storage":       {"storagecapacity", "storagelimit", "maxstock", "maximumstock", "maxinventory"},
	"safety-stock":  {"minstock", "minimumstock", "mininventory"},
	"opening-stock": {"initialstock", "startingstock", "openinginventory", "initialinventory"},
	"backlog-cost":  append(costNames("backlog"), "backordercost"),
})

func keysByName(namesByKey map[string][]string) map[string]string {
	keys := map[string]string{}
	for key, names := range namesByKey {
		for _, name := range append(names, Fold(key)) {
			keys[name] = key
		}
	}
	return keys
}

// StockKey returns the key, such as "holding-cost", for which the stage periods takes a folded header, or else "".
func StockKey(folded string) string { return stockKeys[folded] }

// IsOfPeriods reports whether a column of the nodes is one that the stage periods reads.
func IsOfPeriods(name string) bool { return StockKey(Fold(name)) != "" }

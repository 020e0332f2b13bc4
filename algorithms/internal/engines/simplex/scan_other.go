//go:build !amd64 || purego

package simplex

func skipArcs([]arc, []int64, int64) int { return 0 }

func skipRow(_, _, _ []int64, _, _ int64) int { return 0 }

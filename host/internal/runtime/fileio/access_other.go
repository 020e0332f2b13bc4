//go:build !unix

package fileio

const temporaryVariable = "TMP"

// mayCreateIn cannot know the answer on these systems without trying, so any refusal shows at the delivery.
func mayCreateIn(string) error { return nil }

//go:build !unix

package fileio

const temporaryVariable = "TMP"

// mayCreateIn cannot tell here without trying, so the delivery reports it.
func mayCreateIn(string) error { return nil }

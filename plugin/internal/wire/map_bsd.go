//go:build unix && !linux

package wire

const populateFlag = 0

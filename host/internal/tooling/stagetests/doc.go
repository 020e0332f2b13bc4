// Package stagetests runs the built-in stages and the example pipelines through the real command.
package stagetests

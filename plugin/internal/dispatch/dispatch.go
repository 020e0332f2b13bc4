// Package dispatch lets package client call a stage through the same code as the
// plugin's own server does, without that code becoming a part of the public API.
package dispatch

import "github.com/penstock-flow/penstock/plugin/internal/protocol"

// Task is what the host asks of a plugin in one call.
type Task struct {
	Kind  protocol.Task
	Stage string
	// Audit names the parts of the input that an audit is to check.
	Audit *protocol.Audit
	// Passed names the parts of the last input that need no further check. It may be nil.
	Passed *protocol.Audit
}

// Perform is set by package plugin to its function of this type, which
// cannot be declared here because that package imports this one:
//
//	func(context.Context, plugin.Plugin, Task, *plugin.Call) (*plugin.Result, error)
var Perform any

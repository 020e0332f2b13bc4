// Package protocol is the gRPC protocol between the host and its plugins.
//
// baseline.binpb is the protocol as released, which `buf breaking --against
// baseline.binpb` holds it to.
package protocol

import goplugin "github.com/hashicorp/go-plugin"

//go:generate -command buf go run github.com/bufbuild/buf/cmd/buf@v1.75.0
//go:generate buf generate
//go:generate buf build --as-file-descriptor-set --exclude-source-info -o ../../examples/python-selector/protocol.binpb

// Handshake returns what the two sides must agree on before they talk.
func Handshake() goplugin.HandshakeConfig {
	return goplugin.HandshakeConfig{ProtocolVersion: 1, MagicCookieKey: "PENSTOCK_PLUGIN", MagicCookieValue: "flow"}
}

// Window is the size of gRPC's flow-control windows. Fixing it stops the pings
// that measure bandwidth, which would double the traffic of a selector.
const Window = 4 << 20

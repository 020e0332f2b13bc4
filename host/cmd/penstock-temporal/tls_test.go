package main

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"go.temporal.io/api/workflowservice/v1"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/peer"
	"google.golang.org/grpc/status"
)

const guardedName = "temporal.invalid"

// guardedServer lets in whoever has the API key or a certificate, and ends a submit at its first question.
type guardedServer struct {
	workflowservice.UnimplementedWorkflowServiceServer
}

func (guardedServer) DescribeWorkflowExecution(
	ctx context.Context, r *workflowservice.DescribeWorkflowExecutionRequest,
) (*workflowservice.DescribeWorkflowExecutionResponse, error) {
	caller, _ := peer.FromContext(ctx)
	switch {
	case slices.Equal(metadata.ValueFromIncomingContext(ctx, "authorization"), []string{"Bearer made-up"}):
		return nil, status.Errorf(codes.InvalidArgument, "welcome to %s by key",
			metadata.ValueFromIncomingContext(ctx, "temporal-namespace"))
	case len(caller.AuthInfo.(credentials.TLSInfo).State.VerifiedChains) > 0:
		return nil, status.Errorf(codes.InvalidArgument, "welcome to %s by certificate", r.GetNamespace())
	}
	return nil, status.Error(codes.PermissionDenied, "who are you?")
}

// startGuardedServer writes cert.pem and key.pem, which serve the server, the client and their authority alike.
func startGuardedServer(t *testing.T) (address string) {
	public, private, err := ed25519.GenerateKey(rand.Reader)
	must(t, err)
	template := &x509.Certificate{
		DNSNames: []string{guardedName}, NotAfter: time.Now().Add(time.Hour), IsCA: true, BasicConstraintsValid: true,
	}
	certificate, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	must(t, err)
	key, err := x509.MarshalPKCS8PrivateKey(private)
	must(t, err)
	must(t, os.WriteFile("cert.pem", pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}), 0o600))
	must(t, os.WriteFile("key.pem", pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}), 0o600))
	pair, err := tls.LoadX509KeyPair("cert.pem", "key.pem")
	must(t, err)
	config := &tls.Config{
		Certificates: []tls.Certificate{pair}, ClientAuth: tls.VerifyClientCertIfGiven, ClientCAs: x509.NewCertPool(),
	}
	config.ClientCAs.AddCert(pair.Leaf)
	server := grpc.NewServer(grpc.Creds(credentials.NewTLS(config)))
	workflowservice.RegisterWorkflowServiceServer(server, guardedServer{})
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	go func() { _ = server.Serve(listener) }() // until it is stopped
	t.Cleanup(server.Stop)
	return listener.Addr().String()
}

func TestTLSAndTheAPIKeyReachTheServer(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	forgetTemporalVariables(t)
	t.Setenv("TEMPORAL_CONFIG_FILE", filepath.Join(dir, "none.toml"))
	address := startGuardedServer(t)
	must(t, os.WriteFile("p.yaml", []byte(reading), 0o666))
	must(t, os.WriteFile("rows.csv", []byte("name\na\n"), 0o666))
	const trusting = "--tls-ca-path cert.pem --tls-server-name " + guardedName
	for flags, says := range map[string]string{
		trusting + " --api-key made-up --namespace mine":              "welcome to [mine] by key",
		trusting + " --tls-cert-path cert.pem --tls-key-path key.pem": "welcome to default by certificate",
		trusting + " --api-key wrong":                                 "who are you?",
		"--api-key made-up --tls-server-name " + guardedName:          "failed to verify certificate",
		"--tls-ca-path cert.pem --tls-server-name other.invalid":      "failed to verify certificate",
		trusting + " --tls-cert-path cert.pem":                        "settings for Temporal are wrong",
		"":                                                            "cannot connect to Temporal",
	} {
		root := rootCommand()
		root.SetArgs(strings.Fields(fmt.Sprintf("submit p.yaml --each rows.csv --address %s %s", address, flags)))
		root.SetOut(io.Discard)
		root.SetErr(io.Discard)
		if err := root.ExecuteContext(t.Context()); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("with %q: %v", flags, err)
		}
	}
}

// Package deploy tests the deployment files beside it. It is a module of its own,
// which keeps the Compose, Kubernetes and Prometheus libraries out of the product's.
package deploy

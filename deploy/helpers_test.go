package deploy

import (
	"os"
	"testing"

	"sigs.k8s.io/yaml"
)

// roles must each be in Compose, in Kubernetes and in Prometheus's targets.
var roles = []string{"ingest", "decode", "sink", "watch", "serve"}

const rolePort = 8080

// process is what a container engine would start.
type process struct {
	args []string
	env  map[string]string
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// read decodes a YAML or JSON file.
func read[T any](t *testing.T, file string) (value T) {
	t.Helper()
	if err := yaml.Unmarshal(must(os.ReadFile(file))(t), &value); err != nil {
		t.Fatal(file, err)
	}
	return value
}

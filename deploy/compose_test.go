package deploy

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/compose-spec/compose-go/v2/dotenv"
	"github.com/compose-spec/compose-go/v2/loader"
	"github.com/compose-spec/compose-go/v2/types"
)

// loadCompose validates as Docker Compose does, with the same library.
func loadCompose(t *testing.T, variables map[string]string) (*types.Project, error) {
	return loader.LoadWithContext(t.Context(), types.ConfigDetails{
		WorkingDir:  must(os.Getwd())(t),
		ConfigFiles: []types.ConfigFile{{Filename: "compose.yaml"}},
		Environment: variables,
	})
}

func composeProject(t *testing.T) *types.Project {
	return must(loadCompose(t, must(dotenv.Read("example.env"))(t)))(t)
}

func composeProcesses(t *testing.T) map[string]process {
	processes := map[string]process{}
	for name, service := range composeProject(t).Services {
		if service.Build == nil {
			continue
		}
		p := process{args: service.Command, env: map[string]string{}}
		for key, value := range service.Environment {
			p.env[key] = *value
		}
		processes[name] = p
	}
	return processes
}

func TestComposeNamesFilesThatExistAndPublishesOnLoopback(t *testing.T) {
	for name, service := range composeProject(t).Services {
		if service.Build != nil {
			must(os.Stat(filepath.Join(service.Build.Context, service.Build.Dockerfile)))(t)
		}
		for _, volume := range service.Volumes {
			if volume.Type == types.VolumeTypeBind {
				must(os.Stat(volume.Source))(t)
			}
		}
		for _, port := range service.Ports {
			if port.HostIP != "127.0.0.1" {
				t.Errorf("%s publishes port %d to the network", name, port.Target)
			}
		}
	}
}

func TestComposeHasNoDefaultSecrets(t *testing.T) {
	for name, example := range must(dotenv.Read("example.env"))(t) {
		if example == "" {
			continue
		}
		variables := must(dotenv.Read("example.env"))(t)
		delete(variables, name)
		if _, err := loadCompose(t, variables); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("without %s: %v", name, err)
		}
	}
}

func TestComposePassesOptionalSettingsToWatch(t *testing.T) {
	for name, example := range must(dotenv.Read("example.env"))(t) {
		if example != "" {
			continue
		}
		variables := must(dotenv.Read("example.env"))(t)
		passed := func() string {
			return *lookUp(t, must(loadCompose(t, variables))(t).Services["watch"].Environment, name)
		}
		if delete(variables, name); passed() != "" {
			t.Errorf("%s has the default %q", name, passed())
		}
		if variables[name] = "given"; passed() != "given" {
			t.Errorf("%s does not reach watch", name)
		}
	}
}

func TestComposeStartsWatchWithoutKafka(t *testing.T) {
	if _, waits := composeProject(t).Services["watch"].DependsOn["kafka"]; waits {
		t.Error("watch waits for Kafka")
	}
}

func TestImageRunsItsBinaryWithoutRoot(t *testing.T) {
	dockerfile := string(must(os.ReadFile("Dockerfile"))(t))
	last := dockerfile[strings.LastIndex(dockerfile, "\nFROM "):]
	if !regexp.MustCompile(`(?m)^USER [1-9]`).MatchString(last) {
		t.Error("the image needs a numeric user other than 0, or Kubernetes refuses it")
	}
	var entrypoint []string
	_, rest, _ := strings.Cut(last, "\nENTRYPOINT ")
	if err := json.NewDecoder(strings.NewReader(rest)).Decode(&entrypoint); err != nil {
		t.Fatal(err)
	}
	copied := strings.Fields(regexp.MustCompile(`(?m)^COPY --from=.*`).FindString(last))
	if !slices.Contains(copied, entrypoint[0]) {
		t.Errorf("nothing is copied to %s", entrypoint[0])
	}
}

package deploy

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

type composeService struct {
	Build       *struct{ Context, Dockerfile string }
	Command     []string
	Environment map[string]string
	DependsOn   map[string]any `json:"depends_on"`
	Configs     []struct{ Source, Target string }
	Files       map[string]string `json:"-"` // the configs' contents, by their paths
	Volumes     []struct{ Type, Source string }
	Ports       []struct {
		HostIP string `json:"host_ip"`
		Target int
	}
}

func exampleEnv(t *testing.T) string { return string(must(os.ReadFile("example.env"))(t)) }

// loadCompose asks Compose what it would start with this .env. It works on a copy, to leave the user's own alone.
func loadCompose(t *testing.T, env string) (map[string]composeService, error) {
	root := must(filepath.EvalSymlinks(t.TempDir()))(t)
	folder := filepath.Join(root, "deploy")
	if err := errors.Join(
		os.Mkdir(folder, 0o700),
		os.WriteFile(filepath.Join(folder, "compose.yaml"), must(os.ReadFile("compose.yaml"))(t), 0o600),
		os.WriteFile(filepath.Join(folder, ".env"), []byte(env), 0o600),
	); err != nil {
		t.Fatal(err)
	}
	output, err := run(t, "docker-compose", "-f", filepath.Join(folder, "compose.yaml"), "config", "--format", "json")
	if err != nil {
		return nil, err
	}
	var project struct {
		Services map[string]composeService
		Configs  map[string]struct{ Content string }
	}
	err = json.Unmarshal([]byte(strings.ReplaceAll(string(output), root, "..")), &project)
	for name, service := range project.Services {
		service.Files = map[string]string{}
		for _, config := range service.Configs {
			service.Files[config.Target] = project.Configs[config.Source].Content
		}
		project.Services[name] = service
	}
	return project.Services, err
}

func composeServices(t *testing.T) map[string]composeService {
	return must(loadCompose(t, exampleEnv(t)+"OPSCOPE_API_KEY="+apiKey+"\n"))(t)
}

func composeProcesses(t *testing.T) map[string]process {
	processes := map[string]process{}
	for name, service := range composeServices(t) {
		if service.Build != nil {
			processes[name] = process{args: service.Command, env: service.Environment}
		}
	}
	return processes
}

func TestComposeNamesFilesThatExistAndPublishesOnLoopback(t *testing.T) {
	for name, service := range composeServices(t) {
		if service.Build != nil {
			must(os.Stat(filepath.Join(service.Build.Context, service.Build.Dockerfile)))(t)
		}
		for _, volume := range service.Volumes {
			if volume.Type == "bind" {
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
	for _, name := range []string{"OPSCOPE_RPC", "CLICKHOUSE_PASSWORD", "GRAFANA_PASSWORD"} {
		without := strings.Replace(exampleEnv(t), "\n"+name+"=", "\n#", 1)
		if _, err := loadCompose(t, without); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("without %s: %v", name, err)
		}
	}
}

func TestComposePassesOnEverySetting(t *testing.T) {
	// Those that compose.yaml names could be overridden by it, and one that no file names could be dropped.
	named := string(must(os.ReadFile("compose.yaml"))(t)) + exampleEnv(t)
	names := append(regexp.MustCompile(`OPSCOPE_\w+`).FindAllString(named, -1), "OPSCOPE_FROM_BLOCK")
	env := exampleEnv(t)
	for _, name := range names {
		env += name + "=given\n"
	}
	services := must(loadCompose(t, env))(t)
	for _, role := range roles {
		for _, name := range names {
			if got := services[role].Environment[name]; got != "given" {
				t.Errorf("%s gets %s=%q", role, name, got)
			}
		}
		if services[role].Environment["GRAFANA_PASSWORD"] != "" {
			t.Errorf("%s gets Grafana's password", role)
		}
	}
}

func TestComposeSetsNoEmptyKey(t *testing.T) {
	for name, service := range must(loadCompose(t, exampleEnv(t)))(t) {
		if _, isSet := service.Environment["OPSCOPE_API_KEY"]; isSet {
			t.Errorf("%s gets an empty key, with which it would not start", name)
		}
	}
}

func TestComposeStartsWatchWithoutKafka(t *testing.T) {
	if _, waits := composeServices(t)["watch"].DependsOn["kafka"]; waits {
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

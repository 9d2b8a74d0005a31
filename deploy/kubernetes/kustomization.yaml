apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [settings.yaml, ingest.yaml, decode.yaml, sink.yaml, watch.yaml, serve.yaml]
images:
  # Where you pushed the image.
  - {name: opscope, newName: registry.example/opscope, newTag: v1}

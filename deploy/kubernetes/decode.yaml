# Scales up to the number of partitions.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: opscope-decode
spec:
  replicas: 2
  selector:
    matchLabels: {app: opscope, role: decode}
  template:
    metadata:
      labels: {app: opscope, role: decode}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8080"}
    spec:
      automountServiceAccountToken: false
      # Service links would add variables that begin with OPSCOPE_.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: decode
          image: opscope
          args: [decode]
          envFrom:
            - configMapRef: {name: opscope}
            - configMapRef: {name: opscope-kafka}
            - secretRef: {name: opscope-kafka, optional: true}
          env:
            - name: OPSCOPE_API_KEY
              valueFrom: {secretKeyRef: {name: opscope, key: api-key}}
          ports:
            - {name: http, containerPort: 8080}
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            timeoutSeconds: 5
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}

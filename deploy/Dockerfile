# From the repository's root: docker build -f deploy/Dockerfile -t opscope .
# The image holds no embedded server, so give it OPSCOPE_CLICKHOUSE.
FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
# The image's Go may be older than go.mod asks.
ENV GOTOOLCHAIN=auto
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETARCH
ARG VERSION=unknown
RUN CGO_ENABLED=0 GOARCH=$TARGETARCH go build -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /opscope ./cmd/opscope

# Not the static image: even without cgo, purego links the binary against glibc.
FROM gcr.io/distroless/base-nossl-debian12:nonroot
COPY --from=build /opscope /usr/local/bin/opscope
USER 65532:65532
ENV OPSCOPE_LISTEN=0.0.0.0:8080
EXPOSE 8080
ENTRYPOINT ["/usr/local/bin/opscope"]
CMD ["--help"]

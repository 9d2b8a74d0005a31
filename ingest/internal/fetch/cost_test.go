package fetch

import (
	"testing"

	"github.com/opscope/opscope/internal/rpc"
)

func TestTheCheapestWayFollowsTheWeights(t *testing.T) {
	infura := rpc.Weights{Call: 80, Methods: map[string]float64{rpc.BlockReceiptsMethod: 1000}}
	for _, test := range []struct {
		weights rpc.Weights
		bundles int
		want    Way
	}{
		{rpc.Weights{}, 5, Way{true, true}},
		{rpc.Weights{}, 1, Way{true, false}},
		{infura, 5, Way{true, false}},
		{infura, 20, Way{true, true}},
		{rpc.Weights{Call: 0.001, Megabyte: 1}, 5, Way{}},
	} {
		if got := CheapestWay(&test.weights, 150, test.bundles); got != test.want {
			t.Errorf("%+v with %d bundles: %+v, want %+v", test.weights, test.bundles, got, test.want)
		}
	}
}

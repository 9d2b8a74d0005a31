import { useQuery } from "@tanstack/preact-query";
import DataLoader from "dataloader";
import { graphql } from "../../generated";
import { ask } from "./ask";

const question = graphql(`
  query Labels($addresses: [Address!]!) {
    labels(addresses: $addresses) {
      chainId
      address
      name
    }
  }
`);

/** The addresses of one rendering share a request. */
const loader = new DataLoader(
  async (addresses: readonly string[]) => {
    const { data } = await ask(question, { addresses: [...addresses] });
    return addresses.map((address) => data.labels.filter((label) => label.address === address));
  },
  { cache: false, maxBatchSize: 1000, batchScheduleFn: (send) => setTimeout(send, 10) },
);

export function useLabel(address: string, chainId?: number | null): string | undefined {
  const { data: own = [] } = useQuery({
    queryKey: ["labels", address],
    queryFn: () => loader.load(address),
    enabled: address.length === 42,
    staleTime: 300_000,
    retry: true,
  });
  return (own.find((label) => label.chainId === chainId) ?? own.find((label) => !label.chainId || !chainId))?.name;
}

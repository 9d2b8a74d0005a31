import { ask } from "../shared/graphql";

interface Example {
  title: string;
  query: string;
  /** The one variable, named as the field of an operation that fills it. */
  variable?: "hash" | "sender";
}

export const examples: [Example, ...Example[]] = [
  {
    title: "Latest operations",
    query: `query Latest {
  userOperations(first: 10) {
    totalCount
    nodes { hash chainId sender paymaster success actualGasCost }
    pageInfo { hasNextPage endCursor }
  }
}`,
  },
  { title: "Indexed chains", query: "query Chains {\n  chains { id indexedBlock }\n}" },
  {
    title: "One operation",
    variable: "hash",
    query: `query Operation($hash: Hash!) {
  userOperation(hash: $hash) {
    hash chainId sender paymaster success actualGasCost
  }
}`,
  },
  {
    title: "A sender's operations",
    variable: "sender",
    query: `query BySender($sender: Address!) {
  userOperations(where: {sender: $sender}, first: 50) {
    totalCount
    nodes { hash }
    pageInfo { hasNextPage endCursor }
  }
}`,
  },
  {
    title: "A wallet across chains",
    variable: "sender",
    query: `query Wallet($sender: Address!) {
  wallet(address: $sender) {
    operationCount
    chains { chainId operationCount }
  }
}`,
  },
  {
    title: "Latest deployments",
    query: `query Deployments {
  deployments(first: 50) {
    totalCount
    nodes { sender factory }
  }
}`,
  },
  {
    title: "Sponsorship spend by day",
    query: `query Spend {
  sponsorshipSpend(interval: DAY, groupBy: [PAYMASTER]) {
    start chainId paymaster operations spend
  }
}`,
  },
  {
    title: "New operations, live",
    query: `subscription Live {
  newOperations { hash chainId sender success }
}`,
  },
];

interface Newest {
  userOperations: { nodes: { hash: string; sender: string }[] };
}

const zeros = { hash: `0x${"0".repeat(64)}`, sender: `0x${"0".repeat(40)}` };

/** Takes the variable from the newest operation, so that the example finds something. */
export async function exampleVariables({ variable }: Example): Promise<string> {
  if (!variable) return "";
  // A failure here shows itself when the example runs.
  const answer = await ask<Newest>(
    "{ userOperations(first: 1) { nodes { hash sender } } }",
    {},
    AbortSignal.timeout(3000),
  ).catch(() => undefined);
  const newest = answer?.data?.userOperations.nodes[0] ?? zeros;
  return JSON.stringify({ [variable]: newest[variable] }, null, 2);
}

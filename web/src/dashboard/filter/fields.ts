import type { OperationFilter } from "../../generated/graphql";

/** The chain and the time have controls of their own. */
export type FieldName = Exclude<keyof OperationFilter, "chainIds" | "since" | "until">;

export interface Field<Value> {
  title: string;
  /** What the text must be, for the message if it is not. */
  wants: string;
  parse: (text: string) => Value | undefined;
  /** The words for each text, if there are few. */
  choices?: Record<string, string>;
}

const matching = (title: string, wants: string, pattern: RegExp): Field<string> => ({
  title,
  wants,
  parse: (text) => (pattern.test(text) ? text.replace(/^0x.*/i, (hex) => hex.toLowerCase()) : undefined),
});

export const address = (title: string) => matching(title, "0x and 40 hex digits", /^0x[0-9a-f]{40}$/i);
export const hash = (title: string) => matching(title, "0x and 64 hex digits", /^0x[0-9a-f]{64}$/i);
const name = (title: string) => matching(title, "a name of up to 200 characters", /^.{1,200}$/);

const block = (title: string): Field<number> => ({
  title,
  wants: "a block's number",
  parse: (text) => (/^\d[\d,]{0,17}$/.test(text) ? Number(text.replaceAll(",", "")) : undefined),
});

const oneOf = <Value extends string>(title: string, choices: Record<Value, string>): Field<Value> => ({
  title,
  choices,
  wants: `one of ${Object.keys(choices).join(", ")}`,
  parse: (text) => (Object.keys(choices) as Value[]).find((value) => value.toLowerCase() === text.toLowerCase()),
});

const yesOrNo = (title: string, yes = "Yes", no = "No"): Field<boolean> => ({
  title,
  choices: { true: yes, false: no },
  wants: "true or false",
  parse: (text) => (/^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : undefined),
});

function listOf<Value>(field: Field<Value>): Field<Value[]> {
  const parse = (text: string) => {
    const values = text.split(/\s*,\s*/).map(field.parse);
    return values.every((value) => value !== undefined) ? values : undefined;
  };
  return { ...field, parse };
}

export const paymentTypes = {
  SPONSORED: "Sponsored",
  TOKEN: "Paid in a token",
  SELF: "Paid by the wallet",
  BUNDLER: "Paid by the bundler",
};

/** It does not compile unless every filter of the API is here. */
export const fields: { [Name in FieldName]-?: Field<NonNullable<OperationFilter[Name]>> } = {
  success: yesOrNo("Outcome", "Succeeded", "Failed"),
  sender: address("Wallet"),
  senders: { ...listOf(address("One of the wallets")), wants: "addresses with commas between them" },
  paymaster: address("Paymaster"),
  hasPaymaster: yesOrNo("Has a paymaster"),
  watched: yesOrNo("Paymaster is watched"),
  paymentType: oneOf("Payment", paymentTypes),
  project: name("Project"),
  contested: yesOrNo("Matches several projects"),
  app: address("App"),
  callTarget: address("Calls the contract"),
  callMethod: name("Calls the method"),
  builderCode: name("Builder code"),
  token: address("Charged in the token"),
  walletKind: name("Wallet kind"),
  walletFactory: address("Wallet's factory"),
  firstOperation: yesOrNo("Wallet's first operation"),
  deploys: yesOrNo("Deploys its wallet"),
  factory: address("Deploys through"),
  bundler: address("Bundler"),
  beneficiary: address("Beneficiary"),
  transactionHash: hash("Transaction"),
  entryPoint: address("EntryPoint"),
  entryPointVersion: oneOf("EntryPoint version", { "0.6": "0.6", "0.7": "0.7", "0.8": "0.8", "0.9": "0.9" }),
  fromBlock: block("From block"),
  toBlock: block("To block"),
  final: yesOrNo("Final"),
  unknown: listOf(
    oneOf("Without a known", {
      APP: "app",
      FACTORY: "factory",
      BUNDLER: "bundler",
      WALLET_KIND: "wallet kind",
      TOKEN: "token",
      BUILDER_CODE: "builder code",
      PAYMASTER: "paymaster",
    }),
  ),
};

export const fieldNames = Object.keys(fields) as FieldName[];

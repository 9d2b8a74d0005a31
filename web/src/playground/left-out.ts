// The build puts this in the place of two plugins that the playground does not show. They weigh half a megabyte.
export const COLLECTIONS_PLUGIN = undefined;
export const QUERY_BUILDER_PLUGIN = undefined;

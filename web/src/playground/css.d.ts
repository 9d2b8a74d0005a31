/** The build puts the styles beside the script. */
declare module "*.css";

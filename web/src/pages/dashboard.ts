import { h, render } from "preact";
import { App } from "../dashboard/app";

render(h(App, {}), document.body);

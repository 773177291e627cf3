// The set-up of `npm start` and `npm test` on its own. They do not build again after it.
import { main } from "./commands.js";
import { setUp } from "./setup.js";

await main(setUp);

// Warm code in a process of its own. It takes a plan as its argument and prints the answer as JSON.
import { measure, type Plan } from "./measure.ts";

console.log(JSON.stringify(await measure(JSON.parse(process.argv[2]!) as Plan)));

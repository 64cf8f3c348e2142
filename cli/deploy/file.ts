import { readFileSync } from "node:fs";
import { DEPLOYMENT_FORMAT, type Deployment, deploymentSchema } from "../../lib/deployment";
import { codeOf, messageOf } from "../bootstrap/project.js";
import { UserError } from "../system/errors";

export function loadDeployment(file: string): Deployment {
  const deployment = findDeployment(file);
  if (deployment) return deployment;
  throw new UserError(`${file} is missing. Give --deployment the file that "scrip deploy" wrote.`);
}

/** The deployment in a file, or nothing if there is no such file. */
export function findDeployment(file: string): Deployment | undefined {
  let json: unknown;
  try {
    json = JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    // A syntax error quotes the file, which may be one that holds secrets.
    const cause = error instanceof SyntaxError ? "it is not JSON" : messageOf(error);
    throw new UserError(`${file} is not a deployment file: ${cause}.`);
  }
  const format = json instanceof Object && "format" in json ? json.format : undefined;
  if (typeof format === "number" && format > DEPLOYMENT_FORMAT) {
    throw new UserError(
      `${file} is in format ${format}, and this Scrip reads format ${DEPLOYMENT_FORMAT}. Use a newer Scrip.`,
    );
  }
  const { data, error } = deploymentSchema.safeParse(json);
  if (data) return data;
  const problems = error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
  throw new UserError(`${file} is not a deployment file (${problems[0]}).`);
}

import { readDeployment } from "@/lib/server/deployment-file";

export const dynamic = "force-dynamic";

export function GET(): Response {
  return Response.json({ status: "ok", chainId: readDeployment().chainId });
}

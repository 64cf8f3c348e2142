import { relayIndexer } from "@/lib/server/relay";

export async function GET(
  request: Request,
  { params }: { params: Promise<{ path: string[] }> },
): Promise<Response> {
  return relayIndexer(request, (await params).path);
}

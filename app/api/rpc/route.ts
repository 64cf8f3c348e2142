export { relayRpc as POST } from "@/lib/server/relay";

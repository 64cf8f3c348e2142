import type { Metadata } from "next";

export { TasksPage as default } from "@/components/tasks/tasks-page";

export const metadata: Metadata = { title: "What needs me" };

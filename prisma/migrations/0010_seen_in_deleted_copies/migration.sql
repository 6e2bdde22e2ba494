-- AlterTable
ALTER TABLE "Negotiation" ADD COLUMN     "seenInDeleted" TEXT;

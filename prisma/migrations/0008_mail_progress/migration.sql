-- AlterTable
ALTER TABLE "Invitation" ADD COLUMN     "delivery" TEXT;

-- AlterTable
ALTER TABLE "Mail" ADD COLUMN     "handovers" INTEGER NOT NULL DEFAULT 0;

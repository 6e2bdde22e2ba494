-- AlterTable
ALTER TABLE "Invitation" ADD COLUMN     "email" TEXT;

-- AlterTable
ALTER TABLE "Negotiation" ADD COLUMN     "earlierId" TEXT;

-- AlterTable
ALTER TABLE "PasswordReset" ADD COLUMN     "mailed" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "emailConfirmed" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "status" TEXT NOT NULL DEFAULT 'active',
ADD COLUMN     "wantsNews" BOOLEAN NOT NULL DEFAULT true;

-- AlterTable
ALTER TABLE "Workshop" ADD COLUMN     "archived" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Bookmark" (
    "userId" TEXT NOT NULL,
    "negotiationId" TEXT NOT NULL,
    "seenSeq" INTEGER NOT NULL DEFAULT 0,
    "mailedSeq" INTEGER NOT NULL DEFAULT 0,
    "archived" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Bookmark_pkey" PRIMARY KEY ("userId","negotiationId")
);

-- CreateTable
CREATE TABLE "NewsDue" (
    "negotiationId" TEXT NOT NULL,
    "deadline" TEXT NOT NULL,
    "dueAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "NewsDue_pkey" PRIMARY KEY ("negotiationId","deadline")
);

-- CreateTable
CREATE TABLE "Mail" (
    "id" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "cause" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "dueAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Mail_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Mail_dueAt_idx" ON "Mail"("dueAt");

-- CreateIndex
CREATE INDEX "Mail_address_idx" ON "Mail"("address");

-- CreateIndex
CREATE INDEX "Member_negotiationId_idx" ON "Member"("negotiationId");

-- CreateIndex
CREATE INDEX "Negotiation_earlierId_idx" ON "Negotiation"("earlierId");

-- AddForeignKey
ALTER TABLE "Bookmark" ADD CONSTRAINT "Bookmark_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Bookmark" ADD CONSTRAINT "Bookmark_negotiationId_fkey" FOREIGN KEY ("negotiationId") REFERENCES "Negotiation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "NewsDue" ADD CONSTRAINT "NewsDue_negotiationId_fkey" FOREIGN KEY ("negotiationId") REFERENCES "Negotiation"("id") ON DELETE CASCADE ON UPDATE CASCADE;
